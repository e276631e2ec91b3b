/** The {@code behavior} command: its inputs and groups, its tables and its figures. */
package org.wormbench.commands.behavior;
