// WebGL2 and WebGPU in headless Chromium: the command, and the page.
#include <fmt/format.h>

#include <chrono>
#include <thread>

#include "chromium.hpp"
#include "cli.hpp"

namespace clipcheck::test {
namespace {

// No case is symmetric in y, and each needs the state that it names.
constexpr const char* one_of_each_kind =
    R"({"id": "point", "vertices": [[0.3,-0.6,0.25,1]]}
{"id": "wide point", "vertices": [[0.3,-0.6,0.25,1]], "size": 5}
{"id": "line", "vertices": [[-0.7,0.2,0.5,1], [5,3,1,2]]}
{"id": "near", "convention": "vulkan", "vertices": [[-1,-1,-1,2], [3,-2,2,4], [0,0.75,0.5,1]]}
{"id": "gl near", "convention": "gl", "vertices": [[-1,-1,-4,2], [3,-2,2,4], [0,0.75,0.5,1]]}
{"id": "clamped", "depth_clamp": true, "vertices": [[-1,-1,-4,2], [3,-2,7,4], [0,0.75,0.5,1]]}
{"id": "offset", "viewport": [3,9,20,17], "vertices": [[-3,-1,1,2], [3,-2,2,4], [0,2,0.5,1]]}
{"id": "flipped", "viewport": [3,26,20,-17], "vertices": [[-3,-1,1,2], [3,-2,2,4], [0,2,0.5,1]]}
{"id": "distances", "vertices": [[-1,-1,1,2], [3,-2,2,4], [0,0.75,0.5,1]], "attributes": [[1,2,3,1,1], [4,5,6,-1,-1], [7,8,9,2,-1]]}
{"id": "culled", "vertices": [[-1,-1,1,2], [3,-2,2,4], [0,0.75,0.5,1]], "attributes": [[1,2,3,1,-1], [4,5,6,1,-1], [7,8,9,2,-1]]}
)";

// SwiftShader draws none of this line, which ends behind the eye.
constexpr const char* lost_line = R"({"vertices": [[1,-1,0,2], [-2,1,0,-1]]})";

class Browser : public Cli {};

TEST_F(Browser, BothApisDrawEachKindOfCaseAndNameTheirDevice) {
  write("cases.jsonl", one_of_each_kind);
  const json clippers =
      report("verify --browser all --device swiftshader --corpus cases.jsonl", 0).at("subjects");
  ASSERT_EQ(clippers.size(), 2);
  EXPECT_EQ(clippers[0]["profile"]["name"], "WebGL2 on SwiftShader");
  EXPECT_EQ(clippers[0]["passed"], 10);
  EXPECT_THAT(clippers[0]["profile"]["device"].get<std::string>(),
              testing::ContainsRegex("SwiftShader.*Chrome/.*left out: .*wide lines"));
  // WebGPU has no wide points and no flipped viewports.
  EXPECT_EQ(clippers[1]["profile"]["name"], "WebGPU on SwiftShader");
  EXPECT_EQ(clippers[1]["passed"], 8);
  EXPECT_THAT(clippers[1]["profile"]["assumed"].get<std::string>(),
              HasSubstr("need not break WebGPU's specification"));
}

TEST_F(Browser, ARealFaultIsFoundAmongOtherCases) {
  write("cases.jsonl", std::string(one_of_each_kind) + lost_line);
  const json found = report("verify --browser webgpu --device swiftshader --corpus cases.jsonl", 1);
  EXPECT_EQ(found["failed"], 1);
  EXPECT_THAT(broken_in(found), testing::Contains("no-holes"));
}

TEST_F(Browser, ACaseGetsTheSameAnswerInAnyTile) {
  // Every number on the way is exact, and the triangle crosses all sides of its tile.
  write("case.json", R"({"id": 1, "primitive": "triangle", "convention": "vulkan", )"
                     R"("vertices": [[-2,-1.5,0.5,1], [2,-1.5,0.5,1], [-2,2.5,0.5,1]]})");
  for (const char* api : {"webgl2", "webgpu"}) {
    const std::vector<json> lines = json_lines(must(fmt::format(
        "yes \"$(cat case.json)\" | head -257 >cases; clipcheck-browser {} swiftshader <cases",
        api)));
    ASSERT_EQ(lines.size(), 1 + 257);
    EXPECT_NE(lines.back()["fragments"], "");  // this one was left over, and drawn alone
    EXPECT_EQ(std::ranges::count(lines, lines.back()), 257) << api;
  }
}

TEST_F(Browser, SaysWhatIsMissing) {
  write("no-gl", "#!/bin/sh\nexec chromium \"$@\" --disable-webgl\n");
  write("broken", "#!/bin/sh\necho no library >&2\n");
  must("chmod +x no-gl broken");
  const std::vector<std::array<const char*, 3>> runs{
      {"PATH=$BUILD", "webgl2", "no chromium or google-chrome on the path"},
      {"CLIPCHECK_CHROMIUM=absent", "webgl2", "CLIPCHECK_CHROMIUM names no program: absent"},
      {"CLIPCHECK_CHROMIUM=./broken", "webgl2", "the browser has ended\nno library"},
      {"CLIPCHECK_CHROMIUM=./no-gl", "webgl2", "gives no WebGL2 context"},
      {"CLIPCHECK_BATCH=0", "webgl2", "CLIPCHECK_BATCH is not a count"},
      {"", "webgpu --device 'SwiftShader 9'", "no device has \"SwiftShader 9\" in its name"}};
  for (const auto& [setting, arguments, message] : runs) {
    const CommandResult outcome =
        shell(fmt::format("{} clipcheck verify --browser {}", setting, arguments));
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST_F(Browser, LeavesNoFileEvenWhenClipcheckIsKilled) {
  EXPECT_EQ(must(R"sh(mkdir t; export HOME=$PWD/t TMPDIR=$PWD/t
    clipcheck-browser webgl2 swiftshader >/dev/null
    ls -A t
    clipcheck verify --browser webgl2 --device swiftshader --cases 100000000 >/dev/null &
    until compgen -G 't/*/*/profile/Default' >/dev/null; do kill -0 $! || exit; sleep 0.1; done
    kill -KILL $!
    for _ in {1..300}; do [[ $(ls -A t) ]] && sleep 0.1; done
    ls -A t)sh"),
            "");
}

// A user who opens page.html from a file.
class DrawingPage : public Cli {
 protected:
  void SetUp() override {
    Cli::SetUp();
    must("clipcheck page --out page.html --cases 300");
    chromium.emplace(browser::find_chromium(), browser::Graphics::swiftshader, folder);
    chromium->call("Browser.setDownloadBehavior",
                   {{"behavior", "allow"}, {"downloadPath", folder.string()}});
    open();
  }

  void TearDown() override {
    chromium.reset();
    Cli::TearDown();
  }

  void open() { chromium->visit("file://" + (folder / "page.html").string()); }

  void choose(const std::string& file) {
    const json input = chromium->call("Runtime.evaluate", {{"expression", "element('file')"}});
    chromium->call("DOM.setFileInputFiles", {{"objectId", input["result"]["objectId"]},
                                             {"files", {(folder / file).string()}}});
  }

  // Returns all that the page then says.
  std::string draw(const std::string& api) {
    return chromium->evaluate("element('" + api + R"(').click();
      new Promise((done) => setInterval(() => controls.disabled || done(document.body.innerText), 20)))");
  }

  std::vector<json> save(const std::string& name) {
    std::filesystem::remove(folder / name);
    chromium->call("Runtime.evaluate",
                   {{"expression", "element('save').click()"}, {"userGesture", true}});
    for (int i = 0; i < 3000 && read(name).empty(); ++i)
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return json_lines(read(name));
  }

  std::optional<browser::Chromium> chromium;
};

TEST_F(DrawingPage, ItsAnswersAreJudgedAndAFindingIsConfirmedAlone) {
  for (const std::string api : {"webgl2", "webgpu"}) {
    open();
    const std::string name = "answers-" + api + ".jsonl";
    EXPECT_THAT(draw(api), testing::AllOf(HasSubstr("Drew 300 of 300"), HasSubstr("SwiftShader")));
    EXPECT_EQ(save(name).at(0)["batched"], true);
    const json first = report(fmt::format("verify --answers {} --failures {}.jsonl", name, api), 1);
    EXPECT_EQ(first["cases"], 300);
    EXPECT_GT(first["passed"], 240);

    choose(api + ".jsonl");
    draw(api);
    EXPECT_EQ(save(name).at(0)["batched"], false);
    EXPECT_GT(report("verify --answers " + name, 1)["failed"], 0);
  }
}

TEST_F(DrawingPage, APlantedFaultInTheDrawingFails) {
  write("cases.jsonl", one_of_each_kind);
  const auto judged = [&](int status) {
    choose("cases.jsonl");
    draw("webgpu");
    save("answers-webgpu.jsonl");
    return report("verify --answers answers-webgpu.jsonl", status);
  };
  EXPECT_EQ(judged(0)["passed"], 10);
  must("sed -i 's/unclippedDepth: input.depth_clamp/unclippedDepth: false/' page.html");
  open();
  EXPECT_THAT(properties_of(judged(1)), testing::ElementsAre("no-holes"));
}

TEST_F(DrawingPage, HoldsTheCasesOfACorpus) {
  write("own.jsonl", R"({"id": "</script>", "vertices": [[0,0,0,1], [2,0,0,1], [0,1,0,-1]]})");
  must("clipcheck page --out page.html --corpus own.jsonl");
  open();
  EXPECT_THAT(draw("webgl2"), HasSubstr("Drew 1 of 1"));
  EXPECT_EQ(save("answers-webgl2.jsonl").back()["id"], "</script>");
  EXPECT_EQ(report("verify --answers answers-webgl2.jsonl", 0)["passed"], 1);

  write("flat.jsonl", R"({"window": [0,0,4,4], "vertices": [[1,1], [9,2]]})");
  EXPECT_THAT(said("page --out page.html --corpus flat.jsonl", 2),
              HasSubstr("flat.jsonl:1: a browser cannot draw this case"));
}

TEST_F(DrawingPage, FitsItsCasesToADeviceWithNoExtension) {
  chromium->evaluate("WebGL2RenderingContext.prototype.getExtension = () => null; 0");
  const std::string text = draw("webgl2");
  for (const char* part : {"Drew 300 of 300", "depth clamp (EXT_depth_clamp)", "other depth range",
                           "without a clip_distance", "without depth clamp", "upright viewport"})
    EXPECT_THAT(text, HasSubstr(part));
  save("answers-webgl2.jsonl");
  const json judged = report("verify --answers answers-webgl2.jsonl", 1);
  EXPECT_EQ(judged["cases"], 300);
  EXPECT_GT(judged["passed"], 240);
}

TEST_F(DrawingPage, StopsAtALostDeviceAndKeepsWhatItHas) {
  chromium->evaluate(R"(for (const api of [WebGl2, WebGpu]) {
    const { draw } = api.prototype;
    let calls = 0;
    api.prototype.draw = function (sheet) {
      if (++calls === 2) this.close();
      return draw.call(this, sheet);
    };
  } 0)");
  EXPECT_THAT(draw("webgl2"), HasSubstr("context was lost, after 64 of 300"));
  EXPECT_THAT(draw("webgpu"), testing::ContainsRegex("device was lost.*after 64 of 300"));
  EXPECT_EQ(save("answers-webgpu-unfinished.jsonl").size(), 1 + 64);
  const CommandResult outcome = shell("clipcheck verify --answers answers-webgpu-unfinished.jsonl");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("64 of 300 answers"));
  EXPECT_THAT(
      shell(
          "clipcheck verify --answers answers-webgpu-unfinished.jsonl --only 0-63 --level visible")
          .out,
      HasSubstr("PASS: 64 cases"));
}

TEST_F(DrawingPage, NamesTheLineOfABadCase) {
  write("bad.jsonl", std::string(lost_line) + "\n{\"vertices\": [[0,0], [1,1]]}\n");
  choose("bad.jsonl");
  EXPECT_THAT(draw("webgl2"), HasSubstr("bad.jsonl:2: it is not a point, line or triangle"));
}

}  // namespace
}  // namespace clipcheck::test
