/** Neural networks as engine-neutral graphs, and the service that runs them. */
package org.wormbench.api.network;
