/** What an evaluation needs: folds, confounds and a map. */
package org.wormbench.strain.check;
