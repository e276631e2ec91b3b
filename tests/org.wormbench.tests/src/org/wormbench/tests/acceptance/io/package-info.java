/** Reading recordings, and writing results. */
package org.wormbench.tests.acceptance.io;
