/** Quick tests of single methods. They need neither OSGi nor the built product. */
package org.wormbench.tests.unit;
