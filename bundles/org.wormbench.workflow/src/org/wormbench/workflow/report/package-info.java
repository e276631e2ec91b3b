/** Self-contained HTML reports. The templates escape every value, so a user's text stays text. */
package org.wormbench.workflow.report;
