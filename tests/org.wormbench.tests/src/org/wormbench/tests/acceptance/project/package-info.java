/** Projects and their analyses, without a window. */
package org.wormbench.tests.acceptance.project;
