# Draws each numbered folder's shader and prints the picture as a line of JSON.
extends Node

const SIDE = 64


func _ready():
  var scenes = JSON.parse_string(FileAccess.get_file_as_string("res://scenes.json"))
  for i in scenes.size():
    var material = ShaderMaterial.new()
    material.shader = load("res://%d/field.gdshader" % i)
    for key in scenes[i].Set:
      material.set_shader_parameter(key, parameter(str_to_var(scenes[i].Set[key])))
    var uniforms = {}
    for uniform in material.shader.get_shader_uniform_list():
      uniforms[uniform.name] = uniform.hint_string
    var pixels = await picture(material, scenes[i].Stage, int(scenes[i].Side))
    print(JSON.stringify({"Pixels": Marshalls.raw_to_base64(pixels), "Uniforms": uniforms}))
  print("finished")


# A dictionary stands for a texture.
func parameter(value):
  if not value is Dictionary:
    return value
  var bytes = Marshalls.base64_to_raw(value.rgba)
  return ImageTexture.create_from_image(Image.create_from_data(value.width, value.height, false, Image.FORMAT_RGBAF, bytes))


func picture(material, stage, side):
  var view = SubViewport.new()
  view.size = Vector2i(side, side)
  view.own_world_3d = true
  view.transparent_bg = true
  view.use_hdr_2d = stage == "Hdr"
  view.render_target_update_mode = SubViewport.UPDATE_ALWAYS
  add_child(view)
  if stage in ["Ball", "Land"]:
    add_showroom(view, material, stage)
  elif material.shader.get_mode() == Shader.MODE_SPATIAL:
    add_ground(view, material, stage)
  else:
    var square = ColorRect.new()
    square.size = view.size
    square.material = material
    square.modulate = Color(1, 0.5, 0) if stage == "Modulated" else Color.WHITE
    view.add_child(square)
  await RenderingServer.frame_post_draw
  await RenderingServer.frame_post_draw
  var image = view.get_texture().get_image()
  image.convert(Image.FORMAT_RGBA8)
  view.queue_free()
  return image.get_data()


# Seen from above, x runs to the right and z down the picture, as u and v do. The uneven scale tells the object's units from the world's.
func add_ground(view, material, stage):
  var ground = add_mesh(view, material, plane(Vector2(SIDE / 2.0, SIDE * 2.0), 0 if stage == "Plain" else SIDE - 1))
  ground.scale = Vector3(2, 4, 0.5)
  ground.position = Vector3(SIDE / 2.0, 0, SIDE / 2.0)
  var camera = Camera3D.new()
  camera.set_orthogonal(SIDE, 1, 40)
  camera.position = ground.position + Vector3(0, 20, 0)
  camera.rotation_degrees.x = -90
  view.add_child(camera)
  if stage != "Plain":
    add_sun(view, Vector3(-45, -90, 0), stage == "Shadowed")


func add_showroom(view, material, stage):
  var ball = SphereMesh.new()
  ball.radial_segments = view.size.x / 2
  ball.rings = view.size.x / 4
  var model = add_mesh(view, material, ball if stage == "Ball" else plane(Vector2(2, 2), view.size.x / 2))
  # A ball's UV seam goes to the back.
  model.rotation_degrees.y = 180 if stage == "Ball" else 0
  add_sun(view, Vector3(-35, -50, 0), stage == "Land")
  var camera = Camera3D.new()
  camera.fov = 30
  camera.far = 8
  camera.environment = Environment.new()
  camera.environment.background_mode = Environment.BG_COLOR
  camera.environment.background_color = Color(0.12, 0.13, 0.15)
  camera.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
  camera.environment.ambient_light_color = Color(0.35, 0.38, 0.45)
  view.transparent_bg = false
  view.add_child(camera)
  camera.look_at_from_position(Vector3(0, 0.5, 2.25) if stage == "Ball" else Vector3(0, 3.1, 3.7), Vector3(0, 0 if stage == "Ball" else 0.2, 0))


func plane(size, cuts):
  var mesh = PlaneMesh.new()
  mesh.size = size
  mesh.subdivide_width = cuts
  mesh.subdivide_depth = cuts
  return mesh


func add_mesh(view, material, mesh):
  var instance = MeshInstance3D.new()
  instance.mesh = mesh
  instance.material_override = material
  instance.extra_cull_margin = 2
  view.add_child(instance)
  return instance


func add_sun(view, degrees, casts_shadows):
  var sun = DirectionalLight3D.new()
  sun.rotation_degrees = degrees
  sun.shadow_enabled = casts_shadows
  sun.directional_shadow_mode = DirectionalLight3D.SHADOW_ORTHOGONAL
  view.add_child(sun)
