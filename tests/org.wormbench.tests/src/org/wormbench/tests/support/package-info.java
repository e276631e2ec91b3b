/** What the tests share: ways to run the product, simulated recordings, and scores. */
package org.wormbench.tests.support;
