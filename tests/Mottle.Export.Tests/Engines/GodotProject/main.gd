# Draws each numbered folder's shader and prints the picture as a line of JSON.
extends Node

const SIDE = 64


func _ready():
  var settings = JSON.parse_string(FileAccess.get_file_as_string("res://settings.json"))
  for i in settings.size():
    var material = ShaderMaterial.new()
    material.shader = load("res://%d/field.gdshader" % i)
    for key in settings[i]:
      material.set_shader_parameter(key, parameter(str_to_var(settings[i][key])))
    var uniforms = {}
    for uniform in material.shader.get_shader_uniform_list():
      uniforms[uniform.name] = uniform.hint_string
    print(JSON.stringify({"Pixels": Marshalls.raw_to_base64(await picture(material)), "Uniforms": uniforms}))
  print("finished")


# A dictionary stands for a texture.
func parameter(value):
  if not value is Dictionary:
    return value
  var bytes = Marshalls.base64_to_raw(value.rgba)
  return ImageTexture.create_from_image(Image.create_from_data(value.width, value.height, false, Image.FORMAT_RGBAF, bytes))


func picture(material):
  var view = SubViewport.new()
  view.size = Vector2i(SIDE, SIDE)
  view.own_world_3d = true
  view.transparent_bg = true
  view.render_target_update_mode = SubViewport.UPDATE_ALWAYS
  add_child(view)
  if material.shader.get_mode() == Shader.MODE_SPATIAL:
    add_ground(view, material)
  else:
    var square = ColorRect.new()
    square.size = view.size
    square.material = material
    view.add_child(square)
  await RenderingServer.frame_post_draw
  await RenderingServer.frame_post_draw
  var image = view.get_texture().get_image()
  image.convert(Image.FORMAT_RGBA8)
  view.queue_free()
  return image.get_data()


# Seen from above, x runs to the right and z down the picture, as u and v do.
func add_ground(view, material):
  var ground = MeshInstance3D.new()
  ground.mesh = PlaneMesh.new()
  ground.mesh.size = view.size
  ground.position = Vector3(SIDE / 2.0, 0, SIDE / 2.0)
  ground.material_override = material
  view.add_child(ground)
  var camera = Camera3D.new()
  camera.set_orthogonal(SIDE, 1, 20)
  camera.position = ground.position + Vector3(0, 10, 0)
  camera.rotation_degrees.x = -90
  view.add_child(camera)
