/** Numbers and text as users and spreadsheets read them. */
package org.wormbench.runtime.text;
