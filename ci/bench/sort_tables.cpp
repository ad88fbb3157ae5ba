// sort_tables [NAME=VALUE ...] FILE...: prints the causes in each recorded table as a line of JSON.
#include <iostream>
#include <map>
#include <utility>

#include "explain/causes.hpp"
#include "table_file.hpp"

namespace {

using namespace clipcheck::detail;

double Tuning::*constant_named(const std::string& name) {
  const std::map<std::string, double Tuning::*> all{{"most_clauses", &Tuning::most_clauses},
                                                    {"exceptions", &Tuning::exceptions},
                                                    {"chance", &Tuning::chance},
                                                    {"mutant_weight", &Tuning::mutant_weight},
                                                    {"least_gain", &Tuning::least_gain},
                                                    {"plainer", &Tuning::plainer},
                                                    {"exception_cost", &Tuning::exception_cost},
                                                    {"sure_rate", &Tuning::sure_rate},
                                                    {"least_failures", &Tuning::least_failures},
                                                    {"own_rate", &Tuning::own_rate},
                                                    {"vague_rate", &Tuning::vague_rate},
                                                    {"stray_share", &Tuning::stray_share},
                                                    {"cover_rate", &Tuning::cover_rate},
                                                    {"sure_join_rate", &Tuning::sure_join_rate},
                                                    {"join_rate", &Tuning::join_rate},
                                                    {"least_ruled_out", &Tuning::least_ruled_out}};
  return all.at(name);
}

void print_causes(const clipcheck::bench::TableFile& file, const Tuning& tuning) {
  const char* comma = "";
  std::cout << '[';
  for (const Cause& cause : causes_in(file.table, tuning)) {
    std::cout << std::exchange(comma, ", ") << R"({"harm": ")" << name_of(cause.harm) << '"';
    if (cause.stated) {
      std::cout << R"(, "when": ")";
      const char* and_also = "";
      for (std::size_t fact = 0; fact < file.clauses.size(); ++fact) {
        if (cause.stated->facts[fact])
          std::cout << std::exchange(and_also, " and ") << file.clauses[fact];
      }
      std::cout << R"(", "such_passes": )" << cause.stated->such_passes << R"(, "other_passes": )"
                << cause.stated->other_passes;
    }
    std::cout << '}';
  }
  std::cout << "]\n";
}

}  // namespace

int main(int argc, char** argv) {
  Tuning tuning;
  for (const std::string argument : std::span(argv, argc).subspan(1)) {
    const std::size_t equals = argument.find('=');
    if (equals == std::string::npos) {
      print_causes(clipcheck::bench::TableFile::read(argument), tuning);
    } else {
      tuning.*constant_named(argument.substr(0, equals)) = std::stod(argument.substr(equals + 1));
    }
  }
}
