#include "support/expect.hpp"
#include "viewer/state/fake_renderer.hpp"

namespace supertile::testing {

TEST(Navigator, AFlickGlidesToAStopAndADragThatRestedDoesNot) {
  for (const auto& [moving, resting, glides] :
       {std::tuple{10, 0, true}, {10, 10, false}, {1, 0, false}}) {
    FakeWindow window;
    Session& session = window.session;
    Camera& camera = session.scene().camera;
    for (int frame = 0; frame < moving + resting; ++frame) {
      if (frame < moving) session.navigator.drag(camera, {0.02, 0});
      session.advance(0.02);
    }
    session.navigator.letGo();
    const Camera released = camera;
    window.settle();
    // One height a second, for 0.3 seconds.
    EXPECT_NEAR((camera.x - released.x).toDouble() / camera.span.toDouble(), glides ? 0.3 : 0,
                0.005);
    EXPECT_EQ(camera.y, released.y);
  }
}

TEST(Navigator, TheEndlessZoomComesToHoldThePlaceUnderThePointerStill) {
  FakeWindow window;
  Session& session = window.session;
  session.scene().rotation = 90;
  const Camera& camera = session.scene().camera;
  const Camera start = camera;
  session.toggleEndless();
  session.advance(0.1);
  EXPECT_EQ(camera.x, start.x);
  session.navigator.steer({0, 0.3});
  for (int frame = 0; frame < 50; ++frame) session.advance(0.1);
  // What is above on screen is to the right in the seed.
  const auto aimedAt = [&] { return (camera.x + Decimal(0.3) * camera.span).toDouble(); };
  const double before = aimedAt();
  for (int frame = 0; frame < 10; ++frame) session.advance(0.1);
  EXPECT_NEAR(aimedAt(), before, 1e-4 * camera.span.toDouble());
  EXPECT_GT(camera.x, start.x);
  EXPECT_EQ(camera.y, start.y);
}

}  // namespace supertile::testing
