/** Measurements that take too long for the tests, or need a quiet machine. See releng/benchmark. */
package org.wormbench.tests.benchmarks;
