package org.nullcone.solver;

/** A setting that no run can be made from. The message names the setting and the cause. */
public final class InvalidSettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String setting;

    /** Blames a setting; {@code problem} continues the sentence that starts with its name. */
    public InvalidSettingException(Setting<?> setting, String problem) {
        super(setting.name() + " " + problem);
        this.setting = setting.name();
    }

    /** Returns the name of the setting at fault. */
    public String setting() {
        return setting;
    }
}
