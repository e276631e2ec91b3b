/** Labs' own bundles, and the API that they rest on. */
package org.wormbench.tests.acceptance.plugins;
