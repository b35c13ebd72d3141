package dev.formwork.benchmarks.service;

/** What a request took on average in one turn. CPU times are in milliseconds. */
record Cost(double statements, double rows, double serviceCpu, double databaseCpu) {
  double totalCpu() {
    return serviceCpu + databaseCpu;
  }
}
