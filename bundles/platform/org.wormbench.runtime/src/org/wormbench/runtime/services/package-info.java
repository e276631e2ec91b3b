/** Finding services and plug-ins, and reporting their failures. */
package org.wormbench.runtime.services;
