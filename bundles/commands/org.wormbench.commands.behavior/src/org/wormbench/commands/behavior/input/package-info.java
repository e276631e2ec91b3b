/**
 * What {@code behavior} and {@code features} read: tracks, their groups, their recordings, and
 * tables of stimuli and regions.
 */
package org.wormbench.commands.behavior.input;
