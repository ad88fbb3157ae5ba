// Matrices as libraries print them.
#include <gmock/gmock.h>

#include "formats/case_reader.hpp"
#include "formats/matrix_json.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail {
namespace {

using testing::HasSubstr;

constexpr Matrix pasted_affine{{{2, 0, 0, 5}, {0, 0, -1.5, 6}, {0, 0.25, 0, -7}, {0, 0, 0, 1}}};

Matrix pasted(const std::string& text, Json object = Json::object()) {
  object["matrix"] = text;
  return mapped<double>(parse_matrix(object, "matrix", Scalar::f64), nearest_double);
}

std::string error_in_cases(const std::string& file) try {
  for (CaseReader reader(TextReader("f", file)); reader.next();) {
  }
  return "";
} catch (const InputError& error) {
  return error.what();
}

TEST(MatrixText, EachLibraryHasItsOwnOrder) {
  for (const char* text : {
           // GLM: to_string, and gtx/io
           "mat4x4((2.000000, 0.000000, 0.000000, 0.000000), (0.000000, 0.000000, 0.250000, "
           "0.000000), (0.000000, -1.500000, 0.000000, 0.000000), (5.000000, 6.000000, -7.000000, "
           "1.000000))",
           "view: dmat4x4((2, 0, 0, 0), (0, 0, 0.25, 0), (0, -1.5, 0, 0), (5, 6, -7, 1))",
           "getView() = mat4x3((2, 0, 0), (0, 0, 0.25), (0, -1.5, 0), (5, 6, -7))",
           "\n[[    2.000,    0.000,    0.000,    5.000]\n [    0.000,    0.000,   -1.500,    "
           "6.000]\n [    0.000,    0.250,    0.000,   -7.000]\n [    0.000,    0.000,    0.000,   "
           " 1.000]]",
           // Unity: as printed, on one line, and in a locale with a decimal comma
           "2.00000\t0.00000\t0.00000\t5.00000\n0.00000\t0.00000\t-1.50000\t6.00000\n0.00000\t0."
           "25000\t0.00000\t-7.00000\n0.00000\t0.00000\t0.00000\t1.00000\n",
           "2\t0\t0\t5 0\t0\t-1.5\t6 0\t0.25\t0\t-7 0\t0\t0\t1 ",
           "2,0\t0,0\t0,0\t5,0\n0,0\t0,0\t-1,5\t6,0\n0,0\t0,25\t0,0\t-7,0\n0,0\t0,0\t0,0\t1,0\n",
           // NumPy
           "[[ 2.    0.    0.    5.  ]\n [ 0.    0.   -1.5   6.  ]\n [ 0.    0.25  0.   -7.  ]]",
           "array([[ 2.0e+00,  0.0e+00,  0.0e+00,\n  5.0e+00],\n [0., 0., -1.5e+00, 6.],\n [0., "
           "2.5e-01, 0., -7.],\n [0., 0., 0., 1.]],\n      dtype=float32)",
           "[[np.float32(2.0), 0, 0, np.float32(5.0)], [0, 0, np.float64(-1.5), 6], [0, 0.25, 0, "
           "-7]]",
           // three.js: console.log in Node, and JSON.stringify
           "Matrix4 {\n  elements: [\n 2, 0, 0,\n 0, 0, 0,\n 0.25, 0, 0,\n -1.5, 0, 0,\n 5, 6, "
           "-7,\n 1\n  ]\n}",
           R"({"elements":[2,0,0,0,0,0,0.25,0,0,-1.5,0,0,5,6,-7,1]})",
       }) {
    EXPECT_TRUE(looks_like_a_matrix(text)) << text;
    EXPECT_EQ(pasted(text), pasted_affine) << text;
  }
}

TEST(MatrixText, ALayoutAppliesOnlyToTextThatHasNoOrderOfItsOwn) {
  const Json columns{{"layout", "columns"}};
  EXPECT_THROW(pasted("2 0 0 0 0 0 .25 0 0 -1.5 0 0 5 6 -7 1"), InputError);
  EXPECT_EQ(pasted("2 0 0 0 0 0 .25 0 0 -1.5 0 0 5 6 -7 1", columns), pasted_affine);
  EXPECT_EQ(pasted("mat4x3((2,0,0),(0,0,.25),(0,-1.5,0),(5,6,-7))", columns), pasted_affine);
}

TEST(MatrixText, ANameIsNoMatrix) {
  for (const char* name : {"teapot.obj", "EPSG:4326", "mat4", "matrix", "", "3", "0 0 1920 1080",
                           "[0, 0, 640, 480]", "2024-01-02 03:04:05"})
    EXPECT_FALSE(looks_like_a_matrix(name)) << name;
  EXPECT_FALSE(looks_like_a_matrix(
      "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +x_0=400000 +y_0=-100000 +ellps=airy "
      "+towgs84=446.4,-125.1,542.06,0.15,0.247,0.842,-20.489 +units=m"));
}

TEST(MatrixText, ADamagedMatrixIsAnError) {
  for (const auto& [text, cause] : std::vector<std::array<std::string, 2>>{
           {"1 0 0 0\\n0 1 0 0\\n0 0 1 0\\n0 0 0", "has 15 numbers"},
           {"mat4x4((1, 0, 0, 0), (0, 1", "has 6 numbers"},
           {"mat3x4((1,0,0,0), (0,1,0,0), (0,0,1,0))", "has 12 numbers"},
           {"[[1 0 0] [0 0 1 0 0] [0 0 1 0] [0 0 0 1]]", "not in four lists of four"},
           {"[[nan 0 0 0] [0 1 0 0] [0 0 1 0] [0 0 0 1]]", "\"nan\" in place of a finite number"},
           {"np.linalg.inv(np.array([[1,0,0,5],[0,1,0,0],[0,0,1,0]]))",
            "\"np.linalg.inv\" in place"},
           {"[[1,0,0,np.sqrt(4)],[0,1,0,0],[0,0,1,0]]", "\"np.sqrt\" in place"},
           {"[[nan nan nan nan] [nan nan nan nan] [0 1 0 -9] [0 0 0 1]]", "\"nan\" in place"},
           {"mat4x4((-nan(ind), -nan(ind), 0, 0), (-nan(ind), -nan(ind), 1, 0), (-nan(ind)",
            "\"-nan\" in place"},
           {"matrix_inverse([[1,0,0,5],[0,1,0,0],[0,0,1,0]])", "\"matrix_inverse\" in place"},
           {"[[1 O 0 0] [0 1 0 0] [0 0 1 0] [0 0 0 1]]", "\"O\" in place of"}}) {
    EXPECT_THAT(error_in_cases(R"({"vertices": [[0,0,0]], "model": ")" + text + "\"}"),
                testing::AllOf(HasSubstr("f:1: \"model\": "), HasSubstr(cause)));
  }
}

TEST(MatrixText, MayBePastedIntoAStringWithItsLineBreaks) {
  const std::string start =
      "{\"model\": \"2\t0\t0\t5\r\n0\t0\t-1.5\t6\r\n0\t.25\t0\t-7\r\n0\t0\t0\t1\r\n\",\n";
  CaseReader reader(TextReader("f", start + "\"vertices\": [[0,0,0]]}"));
  ASSERT_TRUE(reader.next());
  EXPECT_EQ(pasted(text_of(reader.object()["model"])), pasted_affine);
  EXPECT_THAT(error_in_cases(start + "\"vertices\": oops}"), HasSubstr("f:6: "));
  EXPECT_THAT(error_in_cases("{\"id\": \"a}\n{\"id\": \"b\"}"), HasSubstr("f:1: not valid JSON"));
}

TEST(MatrixText, MayBeACellOfATable) {
  for (const std::string key : {"matrix", "model"}) {
    CaseReader reader(TextReader(
        "f",
        "x0,y0,z0," + key + "\n0,0,0,\"[[2. 0. 0. 5.]\n [0. 0. -1.5 6.]\n [0. .25 0. -7.]]\""));
    EXPECT_EQ(reader.next().value().nearest.matrix, pasted_affine);
  }
}

}  // namespace
}  // namespace clipcheck::detail
