/** Readers of text, tables and HDF5 that all file formats share. */
package org.wormbench.io;
