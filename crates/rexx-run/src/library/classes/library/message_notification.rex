/* What a Message can notify. */
::Class MessageNotification

::Method messageComplete Abstract
