/** Many recordings in one job, here or on a cluster. */
package org.wormbench.commands.batch;
