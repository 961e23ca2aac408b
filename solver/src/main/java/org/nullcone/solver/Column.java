package org.nullcone.solver;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a column of a table. The column's name is the component's in snake_case, and a
 * boxed component is null where it does not apply. Schemas and the reference page follow from these declarations.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Column {
    /** Returns the meaning of the column. */
    String value();
}
