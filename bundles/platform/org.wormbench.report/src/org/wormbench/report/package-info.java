/** Self-contained HTML reports and CSV tables. The templates escape every value. */
package org.wormbench.report;
