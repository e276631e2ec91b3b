/** The workbench's use of Eclipse's jobs, event broker and preferences. */
package org.wormbench.workbench.core;
