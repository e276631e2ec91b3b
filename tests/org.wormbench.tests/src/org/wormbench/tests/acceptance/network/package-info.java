/** The engines, model files and training. */
package org.wormbench.tests.acceptance.network;
