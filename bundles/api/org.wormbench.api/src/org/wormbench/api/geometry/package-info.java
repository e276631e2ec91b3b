/** Shapes in an image. x runs right and y down, with pixel centres at whole numbers. */
package org.wormbench.api.geometry;
