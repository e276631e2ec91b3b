/** Tools for evaluation: stratified folds, confound tests and t-SNE. */
package org.wormbench.strain.check;
