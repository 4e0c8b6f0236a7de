"""Settings for everything that a user of the class server runs."""

c = get_config()  # noqa: F821

# A kernel's ports are open to everyone on the machine, and would show its outputs.
c.KernelManager.transport_encryption = "required"
c.MappingKernelManager.transport_encryption = "required"

# Each open notebook holds memory, so a kernel ends after an idle hour, and then the server.
c.MappingKernelManager.cull_idle_timeout = 3600
c.MappingKernelManager.cull_connected = True
c.ServerApp.shutdown_no_activity_timeout = 3600

# Not a login shell, whose /etc/profile would take the course's commands off PATH.
c.ServerApp.terminado_settings = {"shell_command": ["/bin/bash"]}
c.LabApp.extension_manager = "readonly"
