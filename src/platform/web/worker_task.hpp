#pragma once

#include <tuple>

#include "platform/web/helper.hpp"
#include "platform/web/packing.hpp"

namespace supertile {

template <class Reply>
class Task {
 public:
  template <auto Work, class... Arguments>
  void start(Arguments... arguments) {
    helper_.start(&enter<Work, Arguments...>, packed(std::tuple(std::move(arguments)...)));
  }

  std::vector<Reply> take() {
    std::vector<Reply> replies;
    for (const std::string& bytes : helper_.take()) replies.push_back(unpacked<Reply>(bytes));
    return replies;
  }

  [[nodiscard]] bool running() const { return helper_.running(); }
  [[nodiscard]] double share() const { return helper_.share(); }
  void stop() { helper_.stop(); }
  void cancel() { helper_.cancel(); }

 private:
  template <auto Work, class... Arguments>
  static void enter(const Caller<std::string>& inBytes, const std::string& request) {
    const Caller<Reply> caller{[&](const Reply& reply) { inBytes.send(packed(reply)); },
                               inBytes.proceed};
    std::apply([&](const Arguments&... arguments) { Work(caller, arguments...); },
               unpacked<std::tuple<Arguments...>>(request));
  }

  Helper helper_;
};

}  // namespace supertile
