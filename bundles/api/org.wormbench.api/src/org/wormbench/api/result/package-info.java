/** What an analysis found, and the service that writes it to a file. */
package org.wormbench.api.result;
