/** Reads and writes boxes as Pascal VOC, YOLO and COCO have them. */
package org.wormbench.io.boxes;
