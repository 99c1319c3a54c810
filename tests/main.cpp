#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <cstdio>
#include <cstdlib>

#include "gilbert/c/assertion.h"

namespace {

// Doctest passes a test case that checks nothing, and a program that has no test case.
class IdleTestListener : public doctest::IReporter {
 public:
  explicit IdleTestListener(const doctest::ContextOptions& /*options*/) {}

  void test_case_start(const doctest::TestCaseData& test) override { name_ = test.m_name; }
  void test_case_end(const doctest::CurrentTestCaseStats& stats) override {
    if (stats.numAssertsCurrentTest == 0 && stats.testCaseSuccess) fail(name_);
  }
  void test_run_end(const doctest::TestRunStats& stats) override {
    if (stats.numTestCases == 0) fail("this program");
  }

  void report_query(const doctest::QueryData& /*query*/) override {}
  void test_run_start() override {}
  void test_case_reenter(const doctest::TestCaseData& /*test*/) override {}
  void test_case_exception(const doctest::TestCaseException& /*exception*/) override {}
  void subcase_start(const doctest::SubcaseSignature& /*subcase*/) override {}
  void subcase_end() override {}
  void log_assert(const doctest::AssertData& /*assertion*/) override {}
  void log_message(const doctest::MessageData& /*message*/) override {}
  void test_case_skipped(const doctest::TestCaseData& /*test*/) override {}

 private:
  [[noreturn]] static void fail(const char* name) {
    std::fprintf(stderr, "nothing was checked by: %s\n", name);
    std::exit(EXIT_FAILURE);
  }

  const char* name_ = "";
};

REGISTER_LISTENER("idle tests", 0, IdleTestListener);

}  // namespace

void gilbert_assertion_failed(const char* file, int line) {
  std::fprintf(stderr, "%s:%d: assertion failed\n", file, line);
  std::abort();
}
