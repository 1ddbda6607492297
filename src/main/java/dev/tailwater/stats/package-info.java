/**
 * The statistics that every function shares. It knows nothing of Quarkus, JSON or files. Shape is ξ throughout, and a
 * figure that does not exist is NaN.
 */
package dev.tailwater.stats;
