/** What every reader of users' files shares: text, tables and HDF5. */
package org.wormbench.io;
