package org.wormbench.api.command;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.wormbench.api.Service;

/**
 * Declares a component of a settings record. Its type is {@code boolean}, or a value, or an {@code
 * Optional} or {@code List} of a value. A value is a number, a string, a path, an enum, or a type
 * with a static {@code parse(String)} that reads what its {@code toString} writes.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** Its flag, such as {@code --fps}; none for an argument that is known by its position. */
  String flag() default "";

  /** Its name in a report or a form. */
  String label();

  /**
   * What stands for its value in the help, such as {@code DIR}. By default FILE for a path, N for a
   * whole number, ID for a service, and else VALUE.
   */
  String placeholder() default "";

  /** What it does, in a sentence or two. */
  String help();

  /** Its default, as a user would type it. A plain value without one must be given. */
  String byDefault() default "";

  /** The least that a number may be. */
  double min() default 0;

  /** The most that a number may be. */
  double max() default Integer.MAX_VALUE;

  /** Whether one flag takes several values in a row, as WormPose's do. */
  boolean several() default false;

  /** What has to be done again when it changes. */
  Bearing bearsOn() default Bearing.ALL;

  /** How much of a run's work depends on a setting. */
  enum Bearing {
    /** None: it says where or how the work is done. */
    NOTHING,
    /** The files that are written, but not the solved parts from which they are made. */
    FILES,
    /** All of it. */
    ALL
  }

  /** The kind of service whose id it holds, if it holds one. */
  Class<? extends Service> chooses() default Service.class;
}
