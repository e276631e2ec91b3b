/** The classes of the API that do work of their own. */
package org.wormbench.tests.api;
