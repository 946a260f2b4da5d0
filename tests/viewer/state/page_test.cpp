#include "scene/scene_link.hpp"
#include "support/expect.hpp"
#include "viewer/state/address_bar.hpp"
#include "viewer/state/fake_renderer.hpp"
#include "viewer/state/input_handler.hpp"
#include "viewer/state/touches.hpp"

namespace supertile::testing {
namespace {

using EventType = Event::Type;

std::vector<EventType> typesOf(const std::vector<Event>& events) {
  std::vector<EventType> types;
  types.reserve(events.size());
  for (const Event& event : events) types.push_back(event.type);
  return types;
}

}  // namespace

TEST(AddressBar, EachStepGetsOneEntryAsItBegins) {
  FakeWindow window;
  Session& session = window.session;
  AddressBar bar;
  bar.adopt(session, false);
  EXPECT_FALSE(bar.follow(session).value().isNewEntry);
  EXPECT_FALSE(bar.follow(session));

  session.turnBy(5);
  EXPECT_TRUE(bar.follow(session).value().isNewEntry);
  session.turnBy(5);
  session.noteStep();
  const AddressBar::Change ended = bar.follow(session).value();
  EXPECT_FALSE(ended.isNewEntry);
  EXPECT_EQ(parseLink(ended.fragment, {}).scene.rotation, 10);

  session.shot.viewport.size.width += 10;
  EXPECT_FALSE(bar.follow(session).value().isNewEntry);
  session.undo();
  EXPECT_TRUE(bar.follow(session).value().isNewEntry);
}

TEST(AddressBar, AFaultyLinkStaysToBeMended) {
  FakeWindow window;
  AddressBar bar;
  bar.adopt(window.session, true);
  EXPECT_FALSE(bar.follow(window.session));
  window.session.toggleLine();
  EXPECT_TRUE(bar.follow(window.session).value().isNewEntry);
}

TEST(Touches, WhatIsUnderTwoFingersStaysUnderThem) {
  FakeWindow window;
  InputHandler input(window.session, [] {});
  const auto handle = [&](const std::vector<Event>& events) {
    for (const Event& event : events) input.handle(event, {});
  };
  const auto under = [&](Vec pointer) {
    const Scene& scene = window.session.scene();
    return Vec{scene.camera.x.toDouble(), scene.camera.y.toDouble()} +
           unturned(scene, pointer) * scene.camera.span.toDouble();
  };
  Touches touches;
  handle(touches.down(1, {-0.1, 0}, 0, false));
  handle(touches.down(2, {0.1, 0}, 0, false));
  handle(touches.move(2, {0.1, 0.01}, 0));
  EXPECT_EQ(window.session.scene().rotation, 0);
  handle(touches.move(2, {0.1, 0.1}, 0));

  const Vec first = under({-0.1, 0});
  const Vec second = under({0.1, 0.1});
  handle(touches.move(1, {-0.3, 0.2}, 0));
  handle(touches.move(2, {0.25, -0.3}, 0));
  EXPECT_LT(length(under({-0.3, 0.2}) - first), 1e-6);
  EXPECT_LT(length(under({0.25, -0.3}) - second), 1e-6);

  handle(touches.up(1));
  handle(touches.move(2, {0, 0}, 0));
  EXPECT_LT(length(under({0, 0}) - second), 1e-6);
  handle(touches.up(2));
  EXPECT_FALSE(input.dragging());
  EXPECT_FALSE(window.session.navigator.zooming());
}

TEST(Touches, OnAListAFingerTapsScrollsOrDrags) {
  Touches touches;
  const auto stroke = [&](Vec to, double seconds) {
    EXPECT_TRUE(touches.down(1, {}, 0, true).empty());
    std::vector<Event> events = touches.move(1, to, seconds);
    for (const Event& event : touches.up(1)) events.push_back(event);
    return typesOf(events);
  };
  const std::vector drag{EventType::Move, EventType::Press, EventType::Move, EventType::Release};
  EXPECT_THAT(stroke({0.002, 0.002}, 0.1),
              ElementsAre(EventType::Move, EventType::Press, EventType::Release));
  EXPECT_THAT(stroke({0.01, 0.1}, 0.1), ElementsAre(EventType::Swipe));
  EXPECT_EQ(stroke({0.1, 0.01}, 0.1), drag);
  EXPECT_EQ(stroke({0.01, 0.1}, 1), drag);
}

}  // namespace supertile::testing
