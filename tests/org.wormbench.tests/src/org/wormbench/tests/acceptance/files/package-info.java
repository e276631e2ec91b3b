/** Labs' own files: Tierpsy's, WCON and tables. */
package org.wormbench.tests.acceptance.files;
