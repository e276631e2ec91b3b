/**
 * The {@code compare} command, and the tables and figures with which every command compares groups.
 */
package org.wormbench.commands.compare;
