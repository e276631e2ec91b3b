/** Runs before OSGi starts, and so uses the JDK alone. */
package org.wormbench.runtime.boot;
