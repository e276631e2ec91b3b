/** The commands that turn boxes into egg counts, development and ageing. */
package org.wormbench.commands.assay;
