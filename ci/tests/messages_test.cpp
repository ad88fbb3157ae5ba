// What clipcheck says after a typo or another mistake of the user, and that it destroys no file.
#include <pugixml.hpp>

#include "cli.hpp"
#include "formats/profile_json.hpp"
#include "render/forms.hpp"
#include "render/json/report_json.hpp"

namespace clipcheck::test {
namespace {

class Messages : public Cli {
 protected:
  /// The arguments for a clipper that hands back what it is given, and one case that suits it.
  [[nodiscard]] std::string echoing(const std::string& keys = "", const std::string& before = "",
                                    const std::string& loop = "exec cat") const {
    write("echo.sh", before + "\n" +
                         R"(echo '{"protocol": 1, "scalar": "f32", "primitives": ["line"])" + keys +
                         "}'\n" + loop);
    write("in.jsonl", R"({"vertices": [[0,0,0.25,1],[0.5,0,0.5,1]]})");
    return " --exec 'sh echo.sh' --corpus in.jsonl";
  }

  [[nodiscard]] std::string camera(const std::string& matrix, const std::string& keys,
                                   int status) const {
    write("camera.json",
          R"({"aspect": 1, "near": 1, "far": 3, "matrix": )" + matrix + ", " + keys + '}');
    return said("camera camera.json", status);
  }

  static auto once(const std::string& part) {
    return testing::Truly([part](const std::string& text) {
      return text.find(part) != std::string::npos && text.find(part) == text.rfind(part);
    });
  }

  static constexpr const char* right_angle = "[[1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]]";
};

TEST(LikelyKey, FindsTyposAndSynonymsButNotAnAdaptersOwnKeys) {
  const detail::KeyNames known = detail::profile_keys();
  for (const auto& [given, meant] : {std::pair{"convension", "convention"},
                                     {"guard-band", "guard_band"},
                                     {"guardBand", "guard_band"},
                                     {"primitive", "primitives"},
                                     {"attribs", "attributes"},
                                     {"slakc", "slack"},
                                     {"w_min", "min_w"},
                                     {"depth_clmp", "depth_clamp"}})
    EXPECT_EQ(detail::likely_key(given, known), meant);
  for (const char* own : {"version", "description", "author", "game", "note", "lanes", "scale",
                          "max_w", "projection", "", "s"})
    EXPECT_EQ(detail::likely_key(own, known), "") << own;
}

TEST_F(Messages, ATypoInAProfileIsAnErrorAndAnyOtherKeyOneWarning) {
  const std::string slip = echoing(R"(, "convension": "vulkan")");
  EXPECT_THAT(said("verify" + slip, 2), HasSubstr(R"("convension"; did you mean "convention"?)"));
  EXPECT_THAT(said("verify" + slip + R"( --profile '{"convention": "vulkan"}')", 0),
              once("convension"));
  // A failure starts the clipper again.
  const std::string wrong =
      echoing(R"(, "author": "me")", "", R"(exec sed -u 's/"vertices".*/"vertices": []}/')");
  EXPECT_THAT(said("verify" + wrong, 1), once(R"("author" is unknown)"));
  EXPECT_THAT(said(R"(verify --profile '{"guardband": 2}')", 2), HasSubstr(R"("guard_band"?)"));
}

TEST_F(Messages, ATypoInACameraOrAProjectIsNamed) {
  EXPECT_THAT(
      camera(right_angle, R"("fov_y_degrees": 90, "convension": "vulkan")", 2),
      HasSubstr(R"(camera.json:1: there is no key "convension"; did you mean "convention"?)"));
  EXPECT_THAT(camera(right_angle, R"("fov": 90)", 2), HasSubstr(R"("fov_y_degrees"?)"));
  EXPECT_THAT(camera(right_angle, R"("fov_y_degrees": 90, "shot": 1)", 0),
              once(R"("shot" is unknown)"));
  write("project.json", R"({"clipcheck_project": 1, "base_line": "known.json"})");
  EXPECT_THAT(said("verify --project project.json", 2), HasSubstr(R"(did you mean "baseline"?)"));
}

TEST_F(Messages, EachKeyOfACaseCanBeAColumn) {
  write("clamp.csv", "x0,y0,z0,w0,x1,y1,z1,w1,depth_clamp\n0,0,-5,1,0,0,0.5,1,TRUE\n");
  EXPECT_THAT(said("clip clamp.csv", 0), HasSubstr(R"("rounded": [[0,0,-5,1],)"));
  write("window.csv", "x0,y0,x1,y1,window\n-5,3,9,9,\"[0,0,640,480]\"\n");
  EXPECT_THAT(said("clip window.csv", 0), HasSubstr(R"("exact": [["0","36/7"],)"));
}

TEST_F(Messages, AKeyThatIsNotReadIsOneWarningInAWholeRun) {
  const std::string line = R"({"conventon":"vulkan","vertices": [[0,0,-0.5,1],[0,0,0.5,1]]})"
                           "\n";
  write("cases.jsonl", R"({"clipcheck_corpus": 1, "scaler": "f32", "depth_clamp": true})"
                       "\n" +
                           line + line);
  // Each built-in clipper reads the file again.
  EXPECT_THAT(
      said("verify --corpus cases.jsonl", 0),
      testing::AllOf(
          once(R"(cases.jsonl:1: "scaler" is ignored; did you mean "scalar"?)"),
          once(R"("depth_clamp" is ignored in a header)"), once("conventon"),
          HasSubstr(R"(cases.jsonl:2: "conventon" is ignored; did you mean "convention"?)")));
  EXPECT_THAT(said("verify --corpus cases.jsonl --failures cases.jsonl", 0), once("conventon"));
  write("cases.csv", "x0,y0,z0,w0,Depth Clmap,_outcode\n0,0,0,1,true,a\n0,0,0,1,true,b\n");
  EXPECT_EQ(shell("clipcheck clip cases.csv").err,
            "clipcheck: warning: cases.csv:1: \"Depth Clmap\" is ignored; did you mean "
            "\"depth_clamp\"?\n");
  EXPECT_EQ(
      shell(R"(cd "$SOURCE/corpus"; head -qn 3 data/*.jsonl tests/samples/*.jsonl | clipcheck clip -
                     head -n 3 tests/samples/corpus-1.csv | clipcheck clip -)")
          .err,
      "");
}

TEST_F(Messages, ABadProfileOptionIsNotBlamedOnTheClipper) {
  for (const std::string& clipper : {echoing(), std::string(" --impl robust"),
                                     std::string(" --corpus in.jsonl --answers in.jsonl")}) {
    for (const char* keys : {R"({"guard_band": "wide"})", R"({"point_size": 4})"}) {
      EXPECT_THAT(said("verify" + clipper + " --profile '" + keys + "'", 2),
                  testing::StartsWith("clipcheck: --profile: "));
    }
  }
  EXPECT_THAT(said("verify" + echoing(R"(, "min_w": -1)") + R"( --profile '{"slack": 0}')", 2),
              HasSubstr("did not start"));
}

TEST_F(Messages, ShowAndMergeTakeAProjectAndAnUnusedOneIsMentioned) {
  write("clipcheck.json",
        R"({"clipcheck_project": 1, "impl": "liang-barsky", "cases": 4, "html": "run.html"})");
  for (const std::string command : {"verify", "fuzz"})
    EXPECT_THAT(said(command + " --cases 2", 0), once("clipcheck.json is not used"));
  EXPECT_THAT(said("verify --project clipcheck.json --shard 1/1 --json 1.json", 0),
              Not(HasSubstr("not used")));
  must("rm run.html; clipcheck merge 1.json --project clipcheck.json");
  write("in.jsonl", R"({"vertices": [[0,0,0,1],[2,0,0,1]]})");
  EXPECT_THAT(said("show in.jsonl --project clipcheck.json", 0), HasSubstr("liang-barsky: pass"));
  EXPECT_THAT(read("run.html"), HasSubstr("<title>clipcheck: pass"));
}

TEST_F(Messages, NoOutputOverwritesAnInputOrAnotherOutput) {
  write("a", "precious");
  write("p.json", R"({"clipcheck_project": 1, "corpus": "a"})");
  must("ln -s a soft; ln a hard; mkdir sub; ln -s sub door");
  for (const char* arguments :
       {"verify --corpus a --json ./a", "verify --corpus - --html a < a",
        "verify --corpus x --answers a --junit soft", "verify --baseline a --json hard",
        "fuzz --plugin a --html sub/../a", "verify --exec 'sh \"a\"' --json a",
        "verify --project p.json --json p.json", "verify --project p.json --write-baseline a",
        "verify --failures a --json a", "verify --json sub/new --junit door/new",
        "fuzz --pool sub --json sub/pool.jsonl", "merge x a --json a", "show a --out a",
        "corpus generate --from a --out soft", "corpus minimize a --out a",
        "corpus stats a --json a", "corpus import a --out a"})
    EXPECT_THAT(said(arguments, 2), HasSubstr("would overwrite"));
  EXPECT_EQ(read("a"), "precious");
  const std::string run = "clipcheck verify" + echoing();
  must(run + " --write-baseline b --json /dev/null --junit /dev/null && " + run +
       " --baseline b --write-baseline b --failures in.jsonl");
}

// The comment that is never closed makes the shader fail, and a run that fails writes reports too.
TEST_F(Messages, NoOutputOverwritesAFileThatAShaderIncludes) {
  must("mkdir lib; ln -s lib/inner.h link");
  write("a.glsl", "#if 0\n/* first */ # include <outer.h> // last\n#endif\n/*");
  write("lib/outer.h", "#include \"outer.h\"\r\n#include \"inner.h\"\r\n");
  write("lib/inner.h", "precious");
  for (const std::string output :
       {"verify --json lib/outer.h", "verify --html lib/inner.h", "verify --junit link",
        "verify --write-baseline link", "fuzz --failures link", "show x --out link"})
    EXPECT_THAT(said(output + " --shader a.glsl --include lib", 2),
                HasSubstr("would overwrite a file that the shader includes"));
  EXPECT_EQ(read("lib/inner.h"), "precious");
}

TEST_F(Messages, AnOutputIsWrittenThroughADanglingLink) {
  must("mkdir sub; ln -s sub/next link; ln -s made sub/next; ln -s loop loop; ln -s no/x lost");
  EXPECT_THAT(said("verify --json link --junit sub/made", 2), HasSubstr("would overwrite"));
  const std::string generate = "corpus generate --cases 1 --out ";
  EXPECT_THAT(said(generate + "loop", 2), HasSubstr("loop: its links form a loop"));
  EXPECT_THAT(said(generate + "lost", 2), HasSubstr("lost: cannot write"));
  said(generate + "link", 0);
  EXPECT_THAT(read("sub/made"), HasSubstr("clipcheck_corpus"));
  must("test -L link -a -L sub/next -a -L loop -a -L lost");
}

TEST_F(Messages, ShowRefusesAFormatThatItDoesNotWrite) {
  for (const std::string name : {"x.png", "x.PDF"}) {
    EXPECT_THAT(said("show missing.jsonl --out " + name, 2), HasSubstr("writes .svg or .html"));
    EXPECT_FALSE(std::filesystem::exists(folder / name));
  }
}

TEST_F(Messages, AReplayFailsTheSameWayFromAnyFolder) {
  const std::string wrong = echoing("", "", R"(exec sed -u 's/"vertices".*/"vertices": []}/')");
  write("far.jsonl", R"({"vertices": [[0,0,0,1],[0,0,3,1],[0,1,0,1]]})");
  must(
      R"(mkdir "it's" away; cp echo.sh "it's"; ln -s "$BUILD/clipcheck" program; ln -s "$PLUGINS/specimens.so" .)");
  write("it's/p.json",
        R"({"clipcheck_project": 1, "exec": "sh echo.sh", "corpus": "../in.jsonl"})");
  for (const std::string& clipper :
       {wrong, std::string(R"( --project "it's/p.json")"),
        std::string(" --plugin specimens.so --plugin-option no-far-wall --corpus far.jsonl")}) {
    EXPECT_EQ(shell("./program verify --json first.json" + clipper).status, 1);
    const json first = json::parse(read("first.json"))["failures"].at(0);
    const std::string replay = first["replay"];
    EXPECT_THAT(replay, Not(HasSubstr("&& cd ")));
    EXPECT_EQ(shell("OUT=$PWD/away/again.json; cd away; " + replay + " --json $OUT").status, 1)
        << replay;
    EXPECT_EQ(json::parse(read("away/again.json"))["failures"].at(0)["property"],
              first["property"]);
  }
}

TEST_F(Messages, TheTimeToStartHasItsOwnOption) {
  EXPECT_THAT(said("verify --start-timeout 0.1" + echoing("", "sleep 5"), 2),
              HasSubstr("no profile in 0.1 s (--start-timeout)"));
}

TEST_F(Messages, ABannerIsSkippedAndADebugLineIsExplained) {
  const std::string advice = "belong on standard error";
  EXPECT_THAT(said("verify" + echoing("", R"(echo Engine 1.0; echo '{"log": "ready"}')"), 0),
              once(advice));
  EXPECT_THAT(said("verify" + echoing("", "printf Loading"), 2), HasSubstr(advice));
  EXPECT_THAT(said("verify" + echoing("", "", "exec sed -u 'i clipping'"), 1), HasSubstr(advice));
  copy_template("clipper.c", "1i #include <stdio.h>\ns/(void)[a-z]*;/& printf(\"hello\");/");
  must(R"(cc -shared -fPIC -I "$SOURCE/ci/include" clipper.c -o talks.so)");
  said("verify --cases 20 --plugin talks.so", 0);
}

TEST_F(Messages, APluginBuiltWithASanIsToldHowToRun) {
  if (shell(R"(grep -q __asan_init "$BUILD/clipcheck")").status == 0)
    GTEST_SKIP() << "this clipcheck has a runtime of its own";
  for (const auto& [compiler, label] : {std::pair{"gcc", "GCC"}, {"clang", "Clang"}}) {
    must(
        compiler +
        std::string(
            R"( -fsanitize=address -shared -fPIC -I "$SOURCE/ci/include" "$SOURCE/ci/templates/clipper.c" -o asan.so)"));
    const std::string run = "verify --cases 20 --plugin asan.so";
    write("advice", said(run, 2));
    must(fmt::format(R"x(eval "$(sed -n 's/^  for {} //p' advice) clipcheck {}")x", label, run));
  }
}

TEST_F(Messages, ACameraNamesTheEntryThatIsOffAndNoticesRadians) {
  const std::string keys = R"("fov_y_degrees": 90)";
  for (const auto& [matrix, entry] :
       {std::pair{"[[1,0,0,0],[0,1,0,0],[0,0,-2,-1.5],[0,0,-1,0]]",
                  "row 3, column 4 (from 1): got -1.5, expected -3\n"},
        {"[[2,0,0,0],[0,2,0,0],[0,0,-4,-6],[0,0,-2,1]]",
         "row 4, column 4 (from 1): got 1, expected 0\n"},
        {"[[1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-2,0]]",
         "row 4, column 3 (from 1): got -2, expected -1\n"}})
    EXPECT_THAT(camera(matrix, keys, 1), testing::AllOf(HasSubstr(entry), once("(from 1)")));
  EXPECT_THAT(camera(right_angle, R"("fov_y_degrees": 1.57)", 1), HasSubstr("is in radians"));
  EXPECT_THAT(camera("[[-0.15612,0,0,0],[0,-0.15612,0,0],[0,0,-2,-3],[0,0,-1,0]]",
                     R"("fov_y_degrees": 60)", 1),
              HasSubstr("60 degrees to a function that takes radians"));
  EXPECT_THAT(camera("[[72.9467,0,0,0],[0,72.9467,0,0],[0,0,-2,-3],[0,0,-1,0]]", keys, 1),
              HasSubstr("radians to a function that takes degrees"));
}

class JUnit : public Messages {
 protected:
  void SetUp() override {
    Messages::SetUp();
    write("far.jsonl", R"({"vertices": [[0,0,0,1],[0,0,3,1],[0,1,0,1]]})");
    EXPECT_THAT(
        said("verify --corpus far.jsonl --junit out.xml --json out.json " + specimen("no-far-wall"),
             1),
        HasSubstr("FAILED containment"));
  }

  [[nodiscard]] std::size_t count(const std::string& path) const {
    return document.select_nodes(path.c_str()).size();
  }

  pugi::xml_document document;
};

TEST_F(JUnit, HasTimesAndOnlyWhatJenkinsTakes) {
  ASSERT_TRUE(document.load_string(read("out.xml").c_str()));
  const std::map<std::string, std::string> attributes{
      {"testsuites", "name tests failures errors time "},
      {"testsuite", "name tests failures errors time skipped "},
      {"testcase", "classname name time "},
      {"failure", "message type "},
      {"skipped", "message "},
      {"system-out", ""}};
  for (const pugi::xpath_node& element : document.select_nodes("//*")) {
    std::string names;
    for (const pugi::xml_attribute attribute : element.node().attributes())
      (names += attribute.name()) += ' ';
    EXPECT_EQ(names, attributes.at(element.node().name()));
    EXPECT_THAT(element.node().attribute("time").as_string("0.000"),
                testing::MatchesRegex("[0-9]+\\.[0-9]{3}"));
  }
  EXPECT_EQ(count("//testsuite[@time > 0]"), 1);
  EXPECT_THAT(read("out.json"), Not(HasSubstr("\"seconds\"")));
}

TEST_F(JUnit, FailsOneTestForEachFindingThatGatesAndSkipsTheRest) {
  detail::Report found = detail::read_report((folder / "out.json").string());
  detail::ClipperReport& clipper = found.clippers.at(0);
  clipper.broken.at(0).property = &detail::winding;
  clipper.broken[0].times = 3;
  clipper.totals.allowed = {{"idempotence", 5}};
  detail::Verdict verdict = detail::verdict_on(found, {}, nullptr);
  std::vector<detail::Finding>& findings = verdict.clippers.at(0).findings;
  findings.resize(5, findings.at(0));
  findings[0].gates = false;
  findings[0].harm = detail::Harm::invisible;
  findings[1].standing = findings[2].standing = detail::Standing::known;
  findings[2].property = &detail::nothing_lost;
  ASSERT_TRUE(document.load_string(detail::junit_xml(found, verdict).c_str()));
  EXPECT_EQ(count("//failure"), 2);
  EXPECT_EQ(count("//testcase[@name='containment' or @name='containment (2)']/failure"), 2);
  EXPECT_EQ(count("//testcase[@name='containment (4)']"), 0);
  for (const auto& [name, reason] : {std::pair{"containment (3)", "invisible"},
                                     {"nothing-lost", "baseline"},
                                     {"winding", "3 times"},
                                     {"idempotence", "--allow"}})
    EXPECT_EQ(count(fmt::format("//testcase[@name='{}']/skipped[contains(@message, '{}')]", name,
                                reason)),
              1)
        << name;
}

TEST_F(Messages, GitLabShardsKeepTheirReportsApartForTheMerge) {
  write("clipcheck.json", R"({"clipcheck_project": 1, "impl": "liang-barsky", "cases": 8})");
  // The job's script, with this checkout in place of its clone.
  must(R"x(set -e; ln -s "$SOURCE" .clipcheck
    sed -n '/git /d; s/^    - //p' "$SOURCE/ci/action/gitlab.yml" > job
    export CLIPCHECK_PROGRAM=clipcheck CLIPCHECK_ARGUMENTS='--project clipcheck.json'
    for i in 1 2; do CI_NODE_INDEX=$i CLIPCHECK_ARGUMENTS="$CLIPCHECK_ARGUMENTS --shard $i/2" bash -e job; done
    test "$(echo clipcheck-reports/*)" = 'clipcheck-reports/shard-1 clipcheck-reports/shard-2'
    CLIPCHECK_COMMAND=merge bash -e job)x");
  EXPECT_EQ(json::parse(read("clipcheck-reports/report.json")),
            report("verify --project clipcheck.json", 0));
}

}  // namespace
}  // namespace clipcheck::test
