// A table of cases as a file, with the clauses of its facts. Only the same build can read it back.
#pragma once

#include <fstream>
#include <stdexcept>

#include "explain/table.hpp"

namespace clipcheck::bench {

struct TableFile {
  detail::CaseTable table;
  std::vector<std::string> clauses;

  void write(const std::string& path) const {
    std::ofstream out(path, std::ios::binary);
    write_rows(out, table.failures);
    write_rows(out, table.passes);
    for (const std::string& clause : clauses) out << clause << '\n';
    if (!out.flush()) throw std::runtime_error("cannot write " + path);
  }

  static TableFile read(const std::string& path) {
    std::ifstream in(path, std::ios::binary);
    TableFile file;
    read_rows(in, file.table.failures);
    read_rows(in, file.table.passes);
    if (!in) throw std::runtime_error("cannot read " + path);
    for (std::string clause; std::getline(in, clause);) file.clauses.push_back(clause);
    return file;
  }

 private:
  template <class Row>
  static void write_rows(std::ostream& out, const std::vector<Row>& rows) {
    static_assert(std::is_trivially_copyable_v<Row>);
    out << rows.size() << '\n';
    out.write(reinterpret_cast<const char*>(rows.data()), std::ssize(rows) * sizeof(Row));
  }

  template <class Row>
  static void read_rows(std::istream& in, std::vector<Row>& rows) {
    std::size_t size = 0;
    (in >> size).ignore();
    rows.resize(size);
    in.read(reinterpret_cast<char*>(rows.data()), std::ssize(rows) * sizeof(Row));
  }
};

}  // namespace clipcheck::bench
