// Writes (view normal, whether the object is chosen) and albedo.
uniform vec3 diffuse;
uniform float opacity;
uniform bool chosen;
uniform bool occludes;
uniform bool faceted;

#include <common>
#include <uv_pars_fragment>
#include <color_pars_fragment>
#include <map_pars_fragment>
#include <alphamap_pars_fragment>
#include <alphatest_pars_fragment>
#include <alphahash_pars_fragment>
#include <logdepthbuf_pars_fragment>
#include <clipping_planes_pars_fragment>

varying vec3 viewNormal;
varying vec3 viewPosition;

layout(location = 0) out vec4 normalResult;
layout(location = 1) out vec4 albedoResult;

void main() {
  vec3 face = cross(dFdx(viewPosition), dFdy(viewPosition));
  vec4 diffuseColor = vec4(diffuse, opacity);
  #include <clipping_planes_fragment>
  #include <logdepthbuf_fragment>
  #include <map_fragment>
  #include <color_fragment>
  #include <alphamap_fragment>
  #include <alphatest_fragment>
  #include <alphahash_fragment>
  // A geometry need not have normals.
  vec3 normal = faceted || !(dot(viewNormal, viewNormal) > 0.0) ? face : viewNormal * sign(dot(viewNormal, face));
  normalResult = occludes ? vec4(0.0) : vec4(0.5 + 0.5 * normalize(normal), chosen);
  albedoResult = vec4(diffuseColor.rgb, 1.0);
}
