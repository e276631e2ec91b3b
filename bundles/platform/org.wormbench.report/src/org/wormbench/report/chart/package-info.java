/** Charts in one style, drawn by JFreeChart and saved as PNG and SVG. */
package org.wormbench.report.chart;
