/** Starts an installed Wormbench within another Java program, such as a Fiji script. */
package org.wormbench.embedded;
