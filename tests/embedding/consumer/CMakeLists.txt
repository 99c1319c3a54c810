# Someone else's project, in C alone unless CXX_SOURCE is given. It takes gilbert from the git URL
# GILBERT_URL if there is one, and from an installation otherwise.
cmake_minimum_required(VERSION 3.21)
project(consumer C)
include(CTest)

if(GILBERT_URL)
  include(FetchContent)
  FetchContent_Declare(gilbert GIT_REPOSITORY ${GILBERT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(gilbert)
else()
  find_package(gilbert 1.0 REQUIRED)
endif()

add_executable(with_static ${C_SOURCE})
target_link_libraries(with_static PRIVATE gilbert::gilbert)

add_executable(with_shared ${C_SOURCE})
target_link_libraries(with_shared PRIVATE gilbert::shared)

if(CXX_SOURCE)
  enable_language(CXX)
  set(CMAKE_CXX_STANDARD 11)  # gilbert::gilbert must raise it
  add_executable(with_cxx ${CXX_SOURCE})
  target_link_libraries(with_cxx PRIVATE gilbert::gilbert gilbert::posix)
endif()
