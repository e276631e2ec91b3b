/** Reading recordings, and writing results. */
package org.wormbench.tests.io;
