#include "formats/matrix_text.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/numbers.hpp"
#include "formats/typed.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::string_view opening_brackets = "([{";
constexpr std::string_view closing_brackets = ")]}";
constexpr std::string_view matrix_marks = "([{)]},;:=\"' \t\r\n";

// GLM's to_string starts with a type such as mat4x4 or dmat4x3, and three.js has "elements".
bool names_columns(std::string_view word) {
  if (word.starts_with("dmat")) word.remove_prefix(1);
  const bool is_glm = word.starts_with("mat") && (word.size() == 4 || word.size() == 6) &&
                      word[3] >= '2' && word[3] <= '4';
  return is_glm || word == "elements";
}

// A type leaves the numbers in its brackets as they are, as in np.array([np.float32(1.0), ...]).
// Any other function may change them, as np.linalg.inv does.
bool names_a_type(std::string_view word) {
  constexpr std::array<std::string_view, 11> types{"array",  "asarray", "tensor", "mat",
                                                   "dmat",   "matrix",  "vec",    "dvec",
                                                   "vector", "float",   "int"};
  // A module may come before the name, and a size after it.
  word.remove_prefix(word.rfind('.') + 1);
  return std::ranges::count(types, lower_case(word.substr(0, word.find_first_of("0123456789")))) >
         0;
}

// Older versions of Unity print in the user's locale, which may have a decimal comma.
bool has_decimal_commas(std::string_view text) {
  return text.find_first_of("([{.") == std::string_view::npos &&
         std::ranges::count(text, '\t') == 12 && std::ranges::count(text, ',') == 16;
}

class MatrixScanner {
 public:
  explicit MatrixScanner(std::string_view given) {
    std::string text = tidied(std::string(given));
    text.resize(std::min(text.size(), text.find("dtype")));
    if (has_decimal_commas(text)) std::ranges::replace(text, ',', '.');
    has_brackets_ = text.find_first_of(opening_brackets) != std::string::npos;
    // A text field turns Unity's line breaks into spaces, and leaves the tabs within each row.
    if (!has_brackets_ && std::ranges::count(text, '\t') == 12 &&
        text.find('\n') == std::string::npos)
      std::ranges::replace(text, ' ', '\n');
    for (std::string_view rest = text; !rest.empty();) {
      const std::size_t size = std::min(rest.find_first_of(matrix_marks), rest.size());
      size == 0 ? take_mark(rest[0])
                : take_word(rest.substr(0, size), rest.substr(size).starts_with('('));
      rest.remove_prefix(std::max<std::size_t>(size, 1));
    }
    end_list();
  }

  MatrixText matrix;
  std::size_t numbers = 0;
  std::size_t non_finite = 0;       // these are among the strays
  std::size_t labels = 0;           // words before the first number, such as a log's prefix
  std::vector<std::string> strays;  // words after it
  bool is_nested = false;           // it starts like a list of lists

 private:
  void take_mark(char mark) {
    if (opening_brackets.find(mark) != std::string_view::npos) {
      open_.push_back(list_.size());
    } else if (closing_brackets.find(mark) != std::string_view::npos && !open_.empty()) {
      if (list_.size() > open_.back() + 1) end_list();
      open_.pop_back();
      if (open_.size() <= depth_of_call_) call_.clear();
    } else if (mark == ';' || (mark == '\n' && !has_brackets_)) {
      end_list();
    }
  }

  void take_word(std::string_view word, bool is_called) {
    if (std::optional<std::string> number = json_decimal(word)) {
      if (numbers++ == 0) is_nested = open_.size() > 1;
      list_.push_back(std::move(*number));
      if (!call_.empty()) strays.push_back(std::exchange(call_, {}));
    } else if (names_columns(word) && numbers == 0) {
      matrix.is_by_columns = true;
    } else if (is_called && names_a_type(word)) {
      return;
    } else if (numbers > 0 || parse_non_finite(word)) {
      strays.emplace_back(word);
      non_finite += parse_non_finite(word) ? 1 : 0;
    } else {
      ++labels;
      if (!is_called || !call_.empty()) return;
      call_ = word;
      depth_of_call_ = open_.size();
    }
  }

  void end_list() {
    if (!list_.empty()) matrix.lists.push_back(std::move(list_));
    list_.clear();
    std::ranges::fill(open_, 0);
  }

  bool has_brackets_ = false;
  std::vector<std::string> list_;
  std::vector<std::size_t> open_;  // the length of the list at each bracket that is still open
  std::string call_;  // a label whose brackets are still open, and so may be a function
  std::size_t depth_of_call_ = 0;
};

// No library prints a matrix this long, and the limit bounds the work on any other text.
constexpr std::size_t most_matrix_bytes = 4096;

}  // namespace

// A description of a map projection has many numbers too, but it has about as many words.
bool is_matrix_text(std::string_view text) try {
  if (text.size() > most_matrix_bytes) return false;
  const MatrixScanner scan(text);
  const std::size_t least =
      scan.matrix.is_by_columns || (scan.is_nested && scan.labels == 0) ? 4 : 10;
  const std::size_t entries = scan.numbers + scan.non_finite;
  const std::size_t words = scan.strays.size() - scan.non_finite;
  return entries >= least && (words * 3 <= entries || scan.matrix.is_by_columns);
} catch (const InputError&) {
  return false;
}

MatrixText parse_matrix_text(std::string_view text) {
  if (text.size() > most_matrix_bytes) throw InputError("the text is too long to be one matrix");
  MatrixScanner scan(text);
  if (!scan.strays.empty())
    throw InputError("the text has \"{}\" in place of a finite number", printable(scan.strays[0]));
  return std::move(scan.matrix);
}

}  // namespace clipcheck::detail
