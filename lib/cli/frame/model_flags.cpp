#include "cli/frame/model_flags.hpp"

namespace gilbert::cli {

Model read_model(const Arguments& arguments) {
  static_cast<void>(arguments.choice("model"));  // the verb may offer only some of the models
  const std::string_view name = arguments.text("model");
  if (name != name_of(Model::isotropic)) {
    return name == name_of(Model::half) ? Model::half : Model::full;
  }
  for (const char* flag : {"q", "ray"}) {
    if (arguments.given(flag)) {
      arguments.reject(flag, "applies to the full and half models; isotropic lines have any angle");
    }
  }
  return Model::isotropic;
}

Process read_process(const Arguments& arguments) {
  return read_process(arguments, arguments.given("q") ? arguments.real("q", {0, 1}) : Process{}.q);
}

Process read_process(const Arguments& arguments, double q) {
  Process process;
  process.q = q;
  if (arguments.given("intensity")) {
    process.intensity = arguments.real("intensity", {1e-100, 1e100});
  }
  if (arguments.given("ray")) process.ray = arguments.choice<Ray>("ray");
  return process;
}

const char* name_of(Model model) {
  return model == Model::full ? "full" : model == Model::half ? "half" : "isotropic";
}

const char* name_of(Ray ray) { return ray == Ray::horizontal ? "horizontal" : "vertical"; }

std::string describe(Model model, const Process& process) {
  const std::string intensity =
      concat("intensity ", NumberText::significant(process.intensity, 10));
  if (model == Model::isotropic) return concat("Isotropic model, ", intensity);
  return concat(model == Model::full ? "Full" : "Half",
                " model, q = ", NumberText::significant(process.q, 10), ", ", intensity, ", ",
                name_of(process.ray), " rays");
}

}  // namespace gilbert::cli
