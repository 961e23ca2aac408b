package org.nullcone.jobs.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nullcone.jobs.config.Inputs.assertRefused;
import static org.nullcone.jobs.config.Inputs.column;
import static org.nullcone.jobs.config.Inputs.conf;
import static org.nullcone.jobs.config.Inputs.runs;
import static org.nullcone.jobs.config.Inputs.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

class PointsFileTest {
    @TempDir
    Path folder;

    private List<RunSettings> read(String table, String more, String... overrides) {
        write(folder.resolve("my points/p 1.csv"), table);
        return conf(folder, "points = \"my points/p 1.csv\"¶" + more, overrides).runs();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,n¶1,0.95,16¶1.125,0.001,24¶",
                "a;b;N¶1;0,95;16¶1,125;1,0E-03;24",
                "sep=;¶a;b;n¶1;0.95;16¶1.125;1D-3;24",
                "a\tb\tn¶1\t0,95\t16¶1,125\t0,001\t24",
                "A,B,N¶\"1\",\"0,95\",16¶\"1,125\",\"0,001\",24",
                "Runs for a talk, 2 May¶,,¶¶ a , b , n ¶1, 0.95, 16¶,,¶# later¶1.125, 1e-3, 24¶¶",
                "a list of runs¶a,b,n,¶1,0.95,16,¶1.125,.001,24,",
                ",a,b,n,note¶0,1.0,0.95,16.0,\"first, best\"¶1,1.125,0.001,24.0,",
                "# a b n¶1.0e+00  9.5e-01 1.6e+01¶1.125e+00 1.0e-03\t2.4e+01",
                "n,b,a¶16,0.95,1¶16,0.950,1¶24,0.001,1.125"
            })
    void readsEveryWayToSaveOneTableAlike(String table) {
        assertEquals(
                List.of(
                        runs("a=1", "b=0.95", "n=16").get(0),
                        runs("a=1.125", "b=0.001", "n=24").get(0)),
                read(table, ""));
    }

    @Test
    void readsDecimalCommasInASingleColumn() {
        assertEquals(List.of(0.95, 1.125), column(read("b¶0,95¶1,125", ""), Setting.B));
    }

    @Test
    void multipliesRowsByAxesAndLetsAnOverrideReplaceAColumn() {
        assertEquals(runs("a=3", "b=[0.5, 0.6]", "n=[16, 24]"), read("a,b¶1,0.5¶2,0.6", "n = [16, 24]", "a=3"));
    }

    @Test
    void takesBlanksWhereASettingDoesNotApplyOrIsOptional() {
        List<RunSettings> runs =
                read("family,b,centre,u_end,sample_times¶gaussian,0.1,5,2,\"[1, 2]\"¶arcsine,0.5,,,", "");
        assertEquals(Optional.of(5.0), runs.get(0).find(Setting.CENTRE));
        assertEquals(List.of(1.0, 2.0), runs.get(0).get(Setting.SAMPLE_TIMES));
        assertEquals(runs("b=0.5").get(0), runs.get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b¶1,0,95                  | p 1.csv:2: '95' stands in a column without a name. If the numbers have decimal commas
            a,b¶1,0.9¶1                 | p 1.csv:3: the row ends before the column b
            a,b¶2,0.9¶,0.8              | p 1.csv:3: the cell for a is blank
            a,b¶1,0.9¶1,                | p 1.csv:3: b must be given
            a,b¶¶1,0.9¶-1,0.9           | p 1.csv:4: a must be from
            a,b¶1,0.9¶#N/A,0.9          | p 1.csv:3: a must be a number
            a;b¶1.000;0,9               | p 1.csv:2: 0,9 has a comma, but 1.000
            a,b¶"1,000",1               | p 1.csv:2: 1,000 is ambiguous
            a,b¶1,"0.9                  | p 1.csv:2: a quoted cell is not closed
            a,b,tolerence¶1,0.9,1e-8    | p 1.csv:1: unknown setting 'tolerence'. Did you mean tolerance?
            b,n,N¶0.9,16,24             | two columns for n
            A,b¶1,0.9                   | A is ambiguous
            b,width¶0.9,1               | width belongs in the configuration
            b,centre¶0.9,4              | p 1.csv:2: centre applies only to family = gaussian
            1,0.9¶a,b¶1,0.8             | found no header
            ``                          | found no header
            a,b¶                        | no rows below the header
            """)
    void namesTheLineAndCauseOfABadTable(String table, String expected) {
        assertRefused(expected, () -> read(table, ""));
    }

    @Test
    void refusesASettingThatIsBothAKeyAndAColumn() {
        assertRefused("x.conf:2: b is also a column of", () -> read("b¶0.5", "b = 0.6"));
    }
}
