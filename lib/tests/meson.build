foreach layer : ['window', 'update', 'screen']
  subdir(layer)
endforeach
