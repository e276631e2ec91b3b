/** What every job does with files: opening a recording, and writing a result folder safely. */
package org.wormbench.workflow.files;
