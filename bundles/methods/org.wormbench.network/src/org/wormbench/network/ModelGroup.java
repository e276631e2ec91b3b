package org.wormbench.network;

import java.util.Map;

/**
 * Several networks that serve one task together.
 *
 * @param details whatever else the task needs to know, as JSON
 */
public record ModelGroup(String task, Map<String, Model> parts, String details) {}
