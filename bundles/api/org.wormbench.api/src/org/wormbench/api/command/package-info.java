/** The service that adds a command, and the declaration of its settings. */
package org.wormbench.api.command;
